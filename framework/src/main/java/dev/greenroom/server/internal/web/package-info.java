/** Finds the owner of each request that the application's web server receives. Not public API. */
@NullMarked
package dev.greenroom.server.internal.web;

import org.jspecify.annotations.NullMarked;
