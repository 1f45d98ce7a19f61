package library;

import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;
import org.springframework.security.config.Customizer;
import org.springframework.security.config.annotation.web.builders.HttpSecurity;
import org.springframework.security.web.SecurityFilterChain;

/** Anyone may read. A change needs a user and, by Spring Security's default, the CSRF token of the session. */
@Configuration
class Security {

    @Bean
    SecurityFilterChain site(HttpSecurity http) {
        return http.authorizeHttpRequests(requests -> requests.requestMatchers("/api/**", "/books/*/reviews")
                        .authenticated()
                        .anyRequest()
                        .permitAll())
                .formLogin(login -> login.defaultSuccessUrl("/shelves/Welcome"))
                .httpBasic(Customizer.withDefaults())
                .build();
    }
}
