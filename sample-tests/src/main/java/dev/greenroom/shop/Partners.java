package dev.greenroom.shop;

import org.slf4j.LoggerFactory;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/** What a real shop would ask of other companies. */
@Configuration
class Partners {

    @Bean
    PaymentGateway paymentGateway() {
        return amount -> PaymentGateway.Answer.ACCEPTED;
    }

    @Bean
    Carrier carrier() {
        return country -> country.equals("GB") ? 2 : 6;
    }

    @Bean
    Warehouse warehouse() {
        return order -> LoggerFactory.getLogger(Warehouse.class).info("Packing order {}", order);
    }
}
