package dev.greenroom.auth;

import java.lang.annotation.Documented;
import java.lang.annotation.ElementType;
import java.lang.annotation.Inherited;
import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.lang.annotation.Target;

/**
 * Starts a test already logged in, with the session that the {@link SignIn} bean created for a role. The session
 * applies to the test's page and to its {@code APIRequestContext}.
 *
 * <pre>{@code
 * @Test
 * @SignedInAs("customer")
 * void twoUsersSideBySide(CartPage cart, @SignedInAs("admin") AdminPage admin) {
 *     cart.navigate();
 *     admin.navigate();
 * }
 * }</pre>
 *
 * <p>An annotation on a method overrides the one on its class. On a parameter that is a {@code Page}, a page object or
 * an {@code APIRequestContext}, it opens a second user's session. On an {@code ApiSeeder} parameter, it makes that seeder act as the role.
 */
@Target({ElementType.TYPE, ElementType.METHOD, ElementType.PARAMETER})
@Retention(RetentionPolicy.RUNTIME)
@Documented
@Inherited
public @interface SignedInAs {

    /** The role of an anonymous visitor. Use it to run one test of a signed-in class without logging in. */
    String NOBODY = "";

    /** The role to log in as. It can be any name that your {@link SignIn} bean understands. */
    String value();
}
