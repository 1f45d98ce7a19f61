package com.example.greetings;

import static org.assertj.core.api.Assertions.assertThat;

import org.junit.jupiter.api.RepeatedTest;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.boot.webmvc.test.autoconfigure.AutoConfigureMockMvc;
import org.springframework.test.web.servlet.assertj.MockMvcTester;

/** Outside the package dev.greenroom, which would count as a use of Greenroom. */
@SpringBootTest
@AutoConfigureMockMvc
class Greetings {

    @RepeatedTest(20)
    void greets(@Autowired MockMvcTester mvc) {
        assertThat(mvc.get().uri("/Ann")).hasBodyTextEqualTo("Hello, Ann");
    }
}
