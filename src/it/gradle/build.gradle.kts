buildscript {
    repositories { mavenCentral() }
    dependencies { classpath("org.gradle:test-retry-gradle-plugin:1.6.2") }
}

plugins { java }

apply(plugin = "org.gradle.test-retry")

val bootVersion = providers.gradleProperty("bootVersion").get()

dependencies {
    implementation(platform("org.springframework.boot:spring-boot-dependencies:$bootVersion"))
    implementation("org.springframework.boot:spring-boot-starter-web")
}

tasks.withType<JavaCompile>().configureEach { options.compilerArgs.add("-parameters") }

// From docs/gradle.md.

repositories {
    mavenLocal { content { includeGroup("dev.greenroom") } }
    mavenCentral()
}

dependencies {
    testImplementation("dev.greenroom:greenroom:0.2.0-SNAPSHOT")
}

val greenroomOptions = providers.systemPropertiesPrefixedBy("greenroom.").get() +
    providers.systemPropertiesPrefixedBy("spring.profiles.").get()

tasks.withType<Test>().configureEach {
    useJUnitPlatform()
    systemProperties(greenroomOptions)
    outputs.upToDateWhen { false }
}

tasks.register<JavaExec>("greenroom") {
    classpath = sourceSets.test.get().runtimeClasspath
    mainClass = "dev.greenroom.cli.Main"
    systemProperties(greenroomOptions)
}

tasks.withType<Test>().configureEach { failOnNoDiscoveredTests = false }

// For GradleIT.

tasks.register<Test>("smokeTest") {
    testClassesDirs = sourceSets.test.get().output.classesDirs
    classpath = sourceSets.test.get().runtimeClasspath
    filter.includeTestsMatching("*VersionTest")
}

tasks.withType<Test>().configureEach {
    maxParallelForks = 2
    jvmArgs("-XX:TieredStopAtLevel=1")
    systemProperty("bootVersion", bootVersion)
    extensions.configure<org.gradle.testretry.TestRetryTaskExtension> {
        maxRetries = providers.gradleProperty("retries").map(String::toInt).orElse(0)
    }
}
