package dev.greenroom.component;

import dev.greenroom.page.BaseComponent;
import dev.greenroom.page.BasePage;

/** Tries a component on a few lines of markup, whose root has the id {@code t}. */
abstract class MarkupTest extends BasePage {

    <C extends BaseComponent> C show(Class<C> type, String html) {
        page().setContent("<!doctype html>" + html);
        return component(type, page().locator("#t"));
    }

    /** Shortens the wait for something that is meant to fail. */
    void expectNothingToCome() {
        page().setDefaultTimeout(700);
    }
}
