package dev.greenroom.inspect;

/** The states of an element that you can check with {@link StateInspector}. */
public enum ElementState {
    /**
     * The element is rendered, has a width and a height, has {@code visibility: visible} and has an opacity above 0. It
     * can still be off screen or covered.
     */
    VISIBLE("visible"),
    /** The element is not {@link #VISIBLE}, or does not exist. */
    HIDDEN("visible"),
    /** The element is not {@link #DISABLED}. */
    ENABLED("enabled"),
    /** The element matches {@code :disabled}, or it or an ancestor has {@code aria-disabled="true"}. */
    DISABLED("enabled"),
    /**
     * The element is an input field that is neither disabled nor read-only. Checking any other kind of element is an
     * error.
     */
    EDITABLE("editable"),
    /** At least part of the element is in the viewport. */
    IN_VIEW("inView"),
    /** The element has the same bounding box in consecutive animation frames. */
    STABLE("stable"),
    /**
     * The element is checked, natively or with {@code aria-checked}. It is an error if the element is not checkable.
     */
    CHECKED("checked"),
    /** The element is neither {@link #CHECKED} nor {@link #INDETERMINATE}. */
    UNCHECKED("checked"),
    /** The element is natively indeterminate, or has {@code aria-checked="mixed"}. */
    INDETERMINATE("checked");

    /** The name of the JavaScript module that checks this state. */
    final String check;

    ElementState(String check) {
        this.check = check;
    }
}
