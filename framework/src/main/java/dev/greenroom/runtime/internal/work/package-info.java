/** Which test, class or worker the application's threads are working for. Not public API. */
@NullMarked
package dev.greenroom.runtime.internal.work;

import org.jspecify.annotations.NullMarked;
