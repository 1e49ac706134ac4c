package org.motiondex.server.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Lets routes take an argument of some type, which is worked out from the request. Each subclass is a component. */
public abstract class Argument<T> implements HandlerMethodArgumentResolver {
    private final Class<T> type;

    protected Argument(Class<T> type) {
        this.type = type;
    }

    protected abstract T from(HttpServletRequest request);

    @Override
    public boolean supportsParameter(MethodParameter parameter) {
        return parameter.getParameterType() == type;
    }

    @Override
    public Object resolveArgument(
            MethodParameter parameter,
            @Nullable ModelAndViewContainer container,
            NativeWebRequest request,
            @Nullable WebDataBinderFactory binders) {
        return from(requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
    }
}
