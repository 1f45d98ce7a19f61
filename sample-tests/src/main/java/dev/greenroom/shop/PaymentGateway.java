package dev.greenroom.shop;

import java.math.BigDecimal;

interface PaymentGateway {

    enum Answer {
        ACCEPTED,
        DECLINED
    }

    Answer charge(BigDecimal amount);
}
