package dev.greenroom.shop;

import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestHeader;
import org.springframework.web.bind.annotation.RestController;

/** The product page asks for this once it has loaded. */
@RestController
class DeliveryController {

    record Estimate(int days) {}

    private final Carrier carrier;

    DeliveryController(Carrier carrier) {
        this.carrier = carrier;
    }

    @GetMapping("/delivery")
    Estimate estimate(@RequestHeader(name = "X-Country", defaultValue = "GB") String country) {
        return new Estimate(carrier.daysTo(country));
    }
}
