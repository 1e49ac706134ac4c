package org.motiondex.server.web;

import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;
import org.motiondex.server.service.AdmissionControl;
import org.springframework.stereotype.Component;
import org.springframework.web.method.HandlerMethod;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.config.annotation.InterceptorRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/**
 * Takes a place in the {@link AdmissionControl} queue that a route's {@link Workload} names, and releases it when the
 * request ends.
 */
@Component
class AdmissionInterceptor implements HandlerInterceptor, WebMvcConfigurer {
    private final AdmissionControl admission;

    AdmissionInterceptor(AdmissionControl admission) {
        this.admission = admission;
    }

    @Override
    public void addInterceptors(InterceptorRegistry registry) {
        registry.addInterceptor(this).addPathPatterns("/api/**").order(1);
    }

    @Override
    public boolean preHandle(HttpServletRequest request, HttpServletResponse response, Object handler) {
        Workload declared = handler instanceof HandlerMethod route ? route.getMethodAnnotation(Workload.class) : null;
        if (declared != null && declared.value() == Workload.Kind.UPLOAD) {
            admission.admitUpload(request.getContentLengthLong());
        } else if (declared != null && (declared.value() == Workload.Kind.DOWNLOAD || Requests.wantsCsv(request))) {
            admission.admitDownload();
        } else {
            admission.admitQuery();
        }
        return true;
    }

    @Override
    public void afterCompletion(
            HttpServletRequest request, HttpServletResponse response, Object handler, @Nullable Exception failure) {
        admission.leave();
    }
}
