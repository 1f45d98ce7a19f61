package dev.greenroom.env.internal.session;

import java.util.List;

/** Gives the API seeder the session of a role, without its knowing of a browser. */
public interface RoleSessions {

    /**
     * A role's session.
     *
     * @param pages the URLs of the pages that the sign-in saw, which may hold a CSRF token
     * @param discard says that the session no longer works, so that the role signs in again
     * @param replaced says that the server has given the seeder new credentials in place of these
     */
    record Session(List<SessionCookie> cookies, List<String> pages, Runnable discard, Runnable replaced) {}

    /** Signs in if there is no session to reuse. Call it on a thread that works for a test, a class or a worker. */
    Session open(String role);
}
