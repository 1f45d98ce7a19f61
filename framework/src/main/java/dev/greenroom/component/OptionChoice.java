package dev.greenroom.component;

import com.microsoft.playwright.ElementHandle;
import com.microsoft.playwright.TimeoutError;
import dev.greenroom.support.internal.LabelledMessage;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Chooses an option of a scripted dropdown as a person would: by looking, scrolling, and then searching. */
final class OptionChoice {

    /** What {@code seek} in {@code dropdown.js} answers. */
    private enum State {
        READY,
        CHOSEN,
        DISABLED,
        SEVERAL,
        MISSING
    }

    private final DropdownUse use;
    private final String label;
    private State state = State.MISSING;
    private @Nullable ElementHandle searchBox;
    private String textBeforeSearch = "";
    private List<String> offeredBeforeSearch = List.of();

    OptionChoice(DropdownUse use, String label) {
        this.use = use;
        this.label = label;
    }

    static TimeoutError missing(String label, List<String> labels, TimeoutError late) {
        return Answers.missing("The dropdown has no option \"" + label + "\"", "Options", labels, late);
    }

    void make() {
        boolean shownBefore = use.is("hasTag", label);
        pick();
        // Some lists do not mark the chosen option, and take a click on it as a wish to have none.
        if (shownBefore && Waits.unlessGone(() -> !use.is("mentions", label))) {
            pick();
        }
    }

    private void pick() {
        use.open();
        try {
            Waits.until(use.page(), this::isChosen);
        } catch (TimeoutError late) {
            throw explained(late);
        }
        if (state == State.SEVERAL) {
            undo();
            throw LabelledMessage.of("The dropdown has several options \"" + label + "\"")
                    .action("click the one that you mean with a locator of your own")
                    .asIllegalState();
        }
        if (state == State.CHOSEN) {
            undo();
        } else {
            use.restoreAfterChoice();
        }
    }

    private boolean isChosen() {
        state = State.valueOf(String.valueOf(use.ask("seek", label)));
        if (state == State.READY) {
            // A list that is still being narrowed may replace the option before the click.
            ElementHandle option = use.find("option", label);
            return option != null && Waits.completes(option::click);
        }
        if (state == State.MISSING && searchBox == null) {
            search();
        }
        return state == State.CHOSEN || state == State.SEVERAL;
    }

    private void search() {
        searchBox = use.find("searchBox");
        if (searchBox != null) {
            offeredBeforeSearch = Answers.texts(use.ask("labelsSeen"));
            textBeforeSearch = searchBox.inputValue();
            searchBox.fill(label);
        }
    }

    private void undo() {
        if (searchBox != null && searchBox.isVisible()) {
            searchBox.fill(textBeforeSearch);
        }
        use.restore();
    }

    private TimeoutError explained(TimeoutError late) {
        if (state == State.READY) {
            return late;
        }
        boolean open = use.is("opens", 0) || searchBox != null;
        List<String> labels =
                offeredBeforeSearch.isEmpty() ? Answers.texts(use.ask("labelsSeen")) : offeredBeforeSearch;
        undo();
        if (!open) {
            return new TimeoutError("The dropdown showed no list of options when it was clicked", late);
        }
        return state == State.DISABLED
                ? new TimeoutError("The dropdown's option \"" + label + "\" is disabled", late)
                : missing(label, labels, late);
    }
}
