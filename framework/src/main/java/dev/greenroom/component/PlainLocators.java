package dev.greenroom.component;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.options.AriaRole;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/** Locators for plain markup, for pages of a Playwright that the user created and that has no widget engine. */
final class PlainLocators {

    private PlainLocators() {}

    static Locator rows(Locator table) {
        return table.locator("xpath=(./tr | ./*/tr | .//*[@role='row'])[not(parent::thead | parent::tfoot)]"
                + "[not(*[@role='columnheader'])][td | *[@role='cell' or @role='gridcell']]");
    }

    static Locator cell(Locator row, int column) {
        return row.locator(":scope > :nth-child(" + (column + 1) + ")");
    }

    static Locator rowOf(Locator cells, String text) {
        // Playwright reads this in JavaScript, which does not know Pattern.quote's \\Q.
        Pattern whole = Pattern.compile("^\\s*"
                + text.strip().replaceAll("[\\\\^$.*+?()\\[\\]{}|/]", "\\\\$0").replaceAll("\\s+", "\\\\s+") + "\\s*$");
        return cells.filter(new Locator.FilterOptions().setHasText(whole)).locator("..");
    }

    static Locator item(Locator menu, Locator.GetByRoleOptions name) {
        return Stream.of(AriaRole.LINK, AriaRole.MENUITEM, AriaRole.BUTTON)
                .map(role -> menu.getByRole(role, name))
                .reduce(Locator::or)
                .orElseThrow();
    }

    static Locator current(Locator menu) {
        return menu.locator("[aria-current]:not([aria-current=false], [aria-current=''])");
    }

    static Locator visible(Locator element) {
        return element.filter(new Locator.FilterOptions().setVisible(true));
    }
}
