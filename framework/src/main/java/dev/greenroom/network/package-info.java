/** Mocks, modifies, records and verifies the browser's requests and WebSockets. */
@NullMarked
package dev.greenroom.network;

import org.jspecify.annotations.NullMarked;
