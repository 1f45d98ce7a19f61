package dev.greenroom.inspect;

import java.util.List;

/**
 * The user actions that {@link StateInspector} can check an element for. For all of them, the element must be stable,
 * visible, in view and reachable by the mouse.
 */
public enum Interaction {
    /** A click. The element must also be enabled. */
    CLICK,
    /** A double click. The element must also be enabled. */
    DOUBLE_CLICK,
    /** Hovering. The element must also be enabled. */
    HOVER,
    /** Dragging the element. It must also be enabled. */
    DRAG,
    /** Dropping something onto the element. */
    DROP,
    /** Typing. The element must also be enabled and editable. */
    TYPE,
    /** Clearing a field. It must also be enabled and editable. */
    CLEAR,
    /** Taking a screenshot of the element. */
    SCREENSHOT;

    /**
     * Returns the required states in the order to report them, because scrolling to a disabled button would not help.
     */
    List<ElementState> needs() {
        return switch (this) {
            case CLICK, DOUBLE_CLICK, HOVER, DRAG ->
                List.of(ElementState.STABLE, ElementState.VISIBLE, ElementState.ENABLED, ElementState.IN_VIEW);
            case TYPE, CLEAR ->
                List.of(
                        ElementState.STABLE,
                        ElementState.VISIBLE,
                        ElementState.ENABLED,
                        ElementState.EDITABLE,
                        ElementState.IN_VIEW);
            case DROP, SCREENSHOT -> List.of(ElementState.STABLE, ElementState.VISIBLE, ElementState.IN_VIEW);
        };
    }
}
