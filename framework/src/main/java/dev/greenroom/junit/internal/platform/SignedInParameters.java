package dev.greenroom.junit.internal.platform;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Page;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.auth.internal.SignedInContexts;
import dev.greenroom.page.BasePage;
import dev.greenroom.page.PageObjects;
import dev.greenroom.runtime.internal.Owner;
import dev.greenroom.seed.ApiSeeder;
import dev.greenroom.support.internal.LabelledMessage;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.function.Supplier;

/** Fills {@link SignedInAs} parameters. Those of one role share a page. */
final class SignedInParameters {

    private SignedInParameters() {}

    static Object resolve(Parameter parameter, String role, Owner owner) {
        Class<?> type = parameter.getType();
        SignedInContexts signedIn = owner.context().getBean(SignedInContexts.class);
        Supplier<Page> page = () ->
                owner.state().get(Page.class, List.of(SignedInParameters.class, role), () -> signedIn.newPage(role));
        if (type == APIRequestContext.class) {
            return signedIn.newRequestContext(role);
        }
        if (type == ApiSeeder.class) {
            return owner.context().getBean(ApiSeeder.class).signedInAs(role);
        }
        if (type == Page.class) {
            return page.get();
        }
        if (BasePage.class.isAssignableFrom(type)) {
            return owner.context().getBean(PageObjects.class).pageObject(type.asSubclass(BasePage.class), page.get());
        }
        throw LabelledMessage.of("A " + type.getSimpleName() + " cannot be @SignedInAs")
                .action("annotate a Page, a page object, an APIRequestContext or an ApiSeeder")
                .asIllegalArgument();
    }
}
