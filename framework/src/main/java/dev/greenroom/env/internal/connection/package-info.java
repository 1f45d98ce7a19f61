/** How the browser and the API seeder both reach a site: the proxy, and the certificates to trust. Not public API. */
@NullMarked
package dev.greenroom.env.internal.connection;

import org.jspecify.annotations.NullMarked;
