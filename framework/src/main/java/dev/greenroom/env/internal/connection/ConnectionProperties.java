package dev.greenroom.env.internal.connection;

import java.util.List;
import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;

/**
 * How the browser and the API seeder reach a site.
 *
 * @param proxy The URL of an HTTP proxy for the browser and the API seeder, including the username and password if it
 *     needs them.
 * @param proxyBypass The hosts that are reached without that proxy. Each includes its subdomains.
 * @param caCertificates The files of private certificate authorities to trust, in PEM or DER format. Each is a path or a
 *     classpath: location.
 */
@ConfigurationProperties("greenroom.connection")
record ConnectionProperties(
        @DefaultValue("") String proxy,
        @DefaultValue List<String> proxyBypass,
        @DefaultValue List<String> caCertificates) {

    @Override
    public String toString() {
        return "ConnectionProperties";
    }
}
