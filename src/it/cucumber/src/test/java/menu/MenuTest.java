package menu;

import org.junit.platform.suite.api.ConfigurationParameter;
import org.junit.platform.suite.api.IncludeEngines;
import org.junit.platform.suite.api.SelectPackages;
import org.junit.platform.suite.api.Suite;

@Suite
@IncludeEngines("cucumber")
@SelectPackages("menu")
@ConfigurationParameter(key = "cucumber.glue", value = "menu")
@ConfigurationParameter(key = "cucumber.plugin", value = "junit:target/cucumber.xml")
class MenuTest {}
