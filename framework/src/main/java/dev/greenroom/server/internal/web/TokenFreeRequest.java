package dev.greenroom.server.internal.web;

import dev.greenroom.runtime.internal.work.OwnerTokens;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import java.util.Collections;
import java.util.Enumeration;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** A servlet request with the headers that it would have had without Greenroom. */
final class TokenFreeRequest extends HttpServletRequestWrapper {

    private TokenFreeRequest(HttpServletRequest request) {
        super(request);
    }

    static HttpServletRequest of(HttpServletRequest request) {
        boolean hasToken = request.getHeader(OwnerTokens.HEADER) != null
                || OwnerTokens.isIn(String.valueOf(request.getHeader("User-Agent")));
        return hasToken ? new TokenFreeRequest(request) : request;
    }

    @Override
    public @Nullable String getHeader(String name) {
        String value = OwnerTokens.HEADER.equalsIgnoreCase(name) ? null : super.getHeader(name);
        return value != null && name.equalsIgnoreCase("User-Agent") ? OwnerTokens.removeFrom(value) : value;
    }

    @Override
    public Enumeration<String> getHeaders(String name) {
        if (name.equalsIgnoreCase("User-Agent")) {
            return Collections.enumeration(Collections.list(super.getHeaders(name)).stream()
                    .map(OwnerTokens::removeFrom)
                    .toList());
        }
        return name.equalsIgnoreCase(OwnerTokens.HEADER) ? Collections.emptyEnumeration() : super.getHeaders(name);
    }

    @Override
    public Enumeration<String> getHeaderNames() {
        List<String> names = Collections.list(super.getHeaderNames());
        names.removeIf(OwnerTokens.HEADER::equalsIgnoreCase);
        return Collections.enumeration(names);
    }
}
