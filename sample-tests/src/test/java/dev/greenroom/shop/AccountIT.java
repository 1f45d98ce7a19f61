package dev.greenroom.shop;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;

import dev.greenroom.GreenroomTest;
import dev.greenroom.data.Seeded;
import dev.greenroom.fixture.SkipOn;
import dev.greenroom.shop.data.Account;
import dev.greenroom.shop.data.AccountFactory;
import dev.greenroom.shop.pages.CartPage;
import dev.greenroom.shop.pages.LoginPage;
import dev.greenroom.shop.pages.Navigation;
import dev.greenroom.shop.pages.RegistrationPage;
import org.junit.jupiter.api.Test;

@GreenroomTest
class AccountIT {

    @Test
    @SkipOn(environments = "staging", reason = "the new account is undone only where the shop is in the test's JVM")
    void aVisitorRegistersAndSignsIn(AccountFactory accounts, RegistrationPage registration, LoginPage login) {
        Account visitor = accounts.build();

        registration.register(visitor);
        assertThat(login.notice).containsText("Your account is ready");
        login.submit(visitor.email(), visitor.password());

        assertThat(login.navigation.shopper).hasText(visitor.name());
    }

    @Test
    void registrationExplainsEachMistake(RegistrationPage registration) {
        registration.register(new Account(null, " ", "nobody", "short", null));

        assertThat(registration.fieldErrors)
                .hasText(new String[] {"Enter your name", "Enter a valid e-mail address", "Use 8 to 64 characters"});
    }

    @Test
    void anAddressRegistersOnlyOnce(@Seeded Account existing, RegistrationPage registration) {
        registration.register(existing);

        assertThat(registration.fieldErrors).hasText("That address already has an account");
    }

    @Test
    void aWrongPasswordIsRefused(@Seeded Account account, LoginPage login) {
        login.navigate();
        login.submit(account.email(), "not the password");

        assertThat(login.problem).containsText("password is wrong");
    }

    @Test
    void signingOutLocksTheCart(@Seeded Account account, LoginPage login, Navigation navigation, CartPage cart) {
        login.signIn(account); // a session of its own, since signing out ends it
        navigation.follow("Sign out");
        assertThat(navigation.signIn).isVisible();

        cart.navigate();

        assertThat(cart.heading).hasText("Sign in");
    }
}
