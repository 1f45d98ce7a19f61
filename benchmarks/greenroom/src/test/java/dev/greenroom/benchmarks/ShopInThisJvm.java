package dev.greenroom.benchmarks;

import org.springframework.boot.SpringBootConfiguration;
import org.springframework.boot.autoconfigure.EnableAutoConfiguration;
import org.springframework.context.annotation.ComponentScan;

/** Starts the shop if the suite has no base URL. The runner then puts the shop on the class path. */
@SpringBootConfiguration
@EnableAutoConfiguration
@ComponentScan("dev.greenroom.shop")
class ShopInThisJvm {}
