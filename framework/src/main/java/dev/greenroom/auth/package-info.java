/** Authentication: logs in once per role, and starts tests with the saved session. */
@NullMarked
package dev.greenroom.auth;

import org.jspecify.annotations.NullMarked;
