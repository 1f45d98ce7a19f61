package dev.greenroom.inspect;

import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.springframework.test.context.TestPropertySource;

@EnabledIfSystemProperty(named = "test.programs", matches = ".*firefox.*")
@TestPropertySource(properties = "greenroom.browser.engine=firefox")
class FirefoxCasesTest extends ElementStateCasesTest {}
