/** A role's session, which the browser side makes and the API seeder borrows. Not public API. */
@NullMarked
package dev.greenroom.env.internal.session;

import org.jspecify.annotations.NullMarked;
