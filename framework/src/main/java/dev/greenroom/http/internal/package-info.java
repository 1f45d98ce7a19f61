/** Signs and sends requests to the application's API, and reads its JSON. Not public API. */
@NullMarked
package dev.greenroom.http.internal;

import org.jspecify.annotations.NullMarked;
