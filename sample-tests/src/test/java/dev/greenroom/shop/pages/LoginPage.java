package dev.greenroom.shop.pages;

import static com.microsoft.playwright.options.AriaRole.BUTTON;

import dev.greenroom.page.PageObject;
import dev.greenroom.shop.data.Account;

@PageObject("/login")
public class LoginPage extends ShopPage {

    public void submit(String email, String password) {
        page().getByLabel("E-mail address").fill(email);
        page().getByLabel("Password").fill(password);
        page().getByRole(BUTTON, named("Sign in")).click();
    }

    public void signIn(Account account) {
        navigate();
        submit(account.email(), account.password());
        navigation.signOut.waitFor();
    }
}
