package org.motiondex.server.web;

import java.util.List;
import java.util.Map;
import org.motiondex.server.database.DataFolder;
import org.springframework.boot.tomcat.servlet.TomcatServletWebServerFactory;
import org.springframework.boot.web.server.WebServerFactoryCustomizer;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.http.converter.HttpMessageConverters;
import org.springframework.web.method.support.HandlerMethodArgumentResolver;
import org.springframework.web.servlet.config.annotation.ViewControllerRegistry;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Sets up Tomcat, the redirects to the API's description, CSV output and the routes' {@link Argument} types. */
@Configuration(proxyBeanMethods = false)
class WebConfiguration implements WebMvcConfigurer {
    private final List<Argument<?>> arguments;

    WebConfiguration(List<Argument<?>> arguments) {
        this.arguments = arguments;
    }

    @Bean
    WebServerFactoryCustomizer<TomcatServletWebServerFactory> tomcat(DataFolder folder) {
        return factory -> {
            factory.setBaseDirectory(folder.scratch().resolve("tomcat").toFile());
            factory.addConnectorCustomizers(connector -> {
                // curl sends a file as a form by default, and Tomcat would consume it as parameters.
                connector.setParseBodyMethods("");
                // A label in a path may hold an encoded slash or backslash.
                connector.setEncodedSolidusHandling("passthrough");
                connector.setEncodedReverseSolidusHandling("passthrough");
            });
        };
    }

    @Override
    public void addViewControllers(ViewControllerRegistry registry) {
        // The targets are relative, so that they hold under a reverse proxy's path too.
        Map.of(
                        "/docs",
                        "docs/index.html",
                        "/docs/",
                        "index.html",
                        "/swagger-ui.html",
                        "docs/index.html",
                        "/swagger-ui/index.html",
                        "../docs/index.html")
                .forEach(registry::addRedirectViewController);
    }

    @Override
    public void configureMessageConverters(HttpMessageConverters.ServerBuilder builder) {
        builder.configureMessageConvertersList(converters -> converters.add(new CsvPages()));
    }

    @Override
    public void addArgumentResolvers(List<HandlerMethodArgumentResolver> resolvers) {
        resolvers.addAll(arguments);
    }
}
