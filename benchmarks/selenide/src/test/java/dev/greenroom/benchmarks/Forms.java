package dev.greenroom.benchmarks;

import static com.codeborne.selenide.Condition.exactText;
import static com.codeborne.selenide.Selenide.$;
import static com.codeborne.selenide.Selenide.clearBrowserCookies;
import static com.codeborne.selenide.Selenide.clearBrowserLocalStorage;
import static com.codeborne.selenide.Selenide.open;

import java.util.stream.IntStream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/** As is usual with Selenide, a thread keeps its browser, and a test clears the cookies and the local storage. */
abstract class Forms {

    static IntStream numbers() {
        return IntStream.range(0, Integer.parseInt(System.getenv("REPEAT")));
    }

    @ParameterizedTest
    @MethodSource("numbers")
    void sendsTheForm(int number) {
        open("/form");
        $("[name=name]").setValue("Visitor " + number);
        $("[name=email]").setValue("visitor" + number + "@example.com");
        $("button").click();
        $("h1").shouldHave(exactText("Thank you, Visitor " + number));
    }

    @AfterEach
    void forget() {
        clearBrowserCookies();
        clearBrowserLocalStorage();
    }

    static class Part01 extends Forms {}

    static class Part02 extends Forms {}

    static class Part03 extends Forms {}

    static class Part04 extends Forms {}

    static class Part05 extends Forms {}

    static class Part06 extends Forms {}

    static class Part07 extends Forms {}

    static class Part08 extends Forms {}

    static class Part09 extends Forms {}

    static class Part10 extends Forms {}

    static class Part11 extends Forms {}

    static class Part12 extends Forms {}

    static class Part13 extends Forms {}

    static class Part14 extends Forms {}

    static class Part15 extends Forms {}

    static class Part16 extends Forms {}

    static class Part17 extends Forms {}

    static class Part18 extends Forms {}

    static class Part19 extends Forms {}

    static class Part20 extends Forms {}
}
