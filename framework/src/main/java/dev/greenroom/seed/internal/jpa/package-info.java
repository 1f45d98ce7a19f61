/** Seeding JPA entities through the application's own persistence unit. Not public API. */
@NullMarked
package dev.greenroom.seed.internal.jpa;

import org.jspecify.annotations.NullMarked;
