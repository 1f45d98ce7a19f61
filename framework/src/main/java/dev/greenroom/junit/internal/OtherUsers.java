package dev.greenroom.junit.internal;

import com.microsoft.playwright.APIRequestContext;
import com.microsoft.playwright.Page;
import dev.greenroom.auth.SignedInAs;
import dev.greenroom.auth.internal.Roles;
import dev.greenroom.env.internal.Explanation;
import dev.greenroom.fixture.internal.Owner;
import dev.greenroom.page.BasePage;
import dev.greenroom.page.PageObjects;
import java.lang.reflect.Parameter;
import java.util.List;
import java.util.function.Supplier;

/** Fills {@link SignedInAs} parameters. Those of one role share a page. */
final class OtherUsers {

    private OtherUsers() {}

    static Object resolve(Parameter parameter, String role, Owner owner) {
        Class<?> type = parameter.getType();
        Roles roles = owner.context().getBean(Roles.class);
        Supplier<Page> page = () -> owner.lifetime().value(List.of(OtherUsers.class, role), () -> roles.newPage(role));
        if (type == APIRequestContext.class) {
            return roles.newRequestContext(role);
        }
        if (type == Page.class) {
            return page.get();
        }
        if (BasePage.class.isAssignableFrom(type)) {
            return owner.context().getBean(PageObjects.class).pageObject(type.asSubclass(BasePage.class), page.get());
        }
        throw Explanation.of("A " + type.getSimpleName() + " cannot be @SignedInAs")
                .action("annotate a Page, a page object or an APIRequestContext")
                .asIllegalArgument();
    }
}
