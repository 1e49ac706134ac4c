package org.motiondex.server.web;

import static java.util.Objects.requireNonNull;

import jakarta.servlet.http.HttpServletRequest;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.springframework.core.MethodParameter;
import org.springframework.web.bind.support.WebDataBinderFactory;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.method.support.ModelAndViewContainer;

/** Lets routes take an argument of some type, which is worked out from the request. */
public final class Argument implements HandlerMethodArgumentResolver {
    private final Class<?> type;
    private final Function<HttpServletRequest, ?> source;

    private Argument(Class<?> type, Function<HttpServletRequest, ?> source) {
        this.type = type;
        this.source = source;
    }

    public static <T> Argument of(Class<T> type, Function<HttpServletRequest, T> source) {
        return new Argument(type, source);
    }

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
        return source.apply(requireNonNull(request.getNativeRequest(HttpServletRequest.class)));
    }
}
