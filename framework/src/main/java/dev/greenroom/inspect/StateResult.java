package dev.greenroom.inspect;

/**
 * The result of checking an element for one state.
 *
 * @param matches whether the element is in the requested state
 * @param received the element's actual state
 * @param reason a description of that state, including the responsible element and the cause if there is one
 */
public record StateResult(boolean matches, ReceivedState received, String reason) {}
