package org.motiondex.server.access;

import java.util.concurrent.TimeUnit;
import org.motiondex.server.database.StartupException;
import org.springframework.beans.factory.annotation.Value;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.scheduling.annotation.Scheduled;
import org.springframework.stereotype.Component;

/** Deletes audit entries that are older than MOTIONDEX_AUDIT_DAYS. Without that setting it keeps all. */
@Component
@ConditionalOnWebApplication
class AuditRetention {
    private final JdbcClient db;
    private final int days;

    AuditRetention(JdbcClient db, @Value("${motiondex.audit.days:}") String setting) {
        if (!setting.strip().matches("|[1-9]\\d{0,4}")) {
            throw new StartupException("MOTIONDEX_AUDIT_DAYS is " + setting
                    + ". Give a whole number of days, such as 730, or unset it to keep all.");
        }
        this.db = db;
        days = setting.isBlank() ? 0 : Integer.parseInt(setting.strip());
    }

    @Scheduled(fixedDelay = 1, timeUnit = TimeUnit.HOURS)
    void deleteOld() {
        if (days > 0) {
            db.sql("DELETE FROM audit WHERE at < now() - make_interval(days => ?)")
                    .param(days)
                    .update();
        }
    }
}
