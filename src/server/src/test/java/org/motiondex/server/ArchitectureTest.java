package org.motiondex.server;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import java.util.stream.Stream;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.motiondex.server.support.TestServer;

class ArchitectureTest {
    private static final JavaClasses SOURCE = new ClassFileImporter()
            .importPaths(Stream.of("src/mining", "src/formats", "src/server", "ingest-agent")
                    .map(module -> TestServer.ROOT.resolve(module + "/target/classes"))
                    .toList());

    private static void forbid(String module, String... packages) {
        noClasses()
                .that()
                .resideInAPackage("org.motiondex." + module + "..")
                .should()
                .dependOnClassesThat()
                .resideInAnyPackage(packages)
                .check(SOURCE);
    }

    @Test
    void miningKnowsNoFormatFileDatabaseOrNetwork() {
        forbid(
                "mining",
                "org.motiondex.formats..",
                "org.motiondex.server..",
                "org.springframework..",
                "java.sql..",
                "java.net..",
                "java.nio.file..");
    }

    @Test
    void formatsKnowNoServer() {
        forbid("formats", "org.motiondex.server..", "org.springframework..", "java.sql..", "java.net.http..");
    }

    @Test
    void theAgentAndTheServerShareNoCode() {
        forbid("agent", "org.motiondex.mining..", "org.motiondex.formats..", "org.motiondex.server..", "java.sql..");
        forbid("server", "org.motiondex.agent..");
    }

    @Test
    void packagesImportInOneDirection() {
        slices().matching("org.motiondex.(*).(*)..").should().beFreeOfCycles().check(SOURCE);
    }

    @Test
    void everyPackageIsCheckedForNullness() {
        classes()
                .that()
                .haveSimpleName("package-info")
                .should()
                .beAnnotatedWith(NullMarked.class)
                .check(SOURCE);
        assertThat(SOURCE)
                .allSatisfy(type -> assertThat(type.getPackage().tryGetPackageInfo())
                        .as(type.getName())
                        .isPresent());
    }
}
