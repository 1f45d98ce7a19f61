package dev.greenroom.shop.pages;

import static com.microsoft.playwright.options.AriaRole.BUTTON;
import static com.microsoft.playwright.options.AriaRole.DIALOG;
import static com.microsoft.playwright.options.AriaRole.LINK;
import static com.microsoft.playwright.options.AriaRole.TABLE;

import com.microsoft.playwright.Locator;
import dev.greenroom.component.DataTable;
import dev.greenroom.component.DialogBox;
import dev.greenroom.page.BaseComponent;
import dev.greenroom.page.PageObject;
import dev.greenroom.shop.Product;
import java.nio.file.Path;

@PageObject("/admin/products")
public class AdminPage extends ShopPage {

    public final DialogBox dialog = component(DialogBox.class, page().getByRole(DIALOG));
    public final DataTable table = component(DataTable.class, page().getByRole(TABLE));

    public ProductRow rowOf(Product product) {
        return component(ProductRow.class, table.row("SKU", product.sku()));
    }

    public static class ProductRow extends BaseComponent {

        public final Locator delete = root().getByRole(BUTTON, named("Delete"));

        public void upload(Path file) {
            root().getByLabel("Photo").setInputFiles(file);
            root().getByRole(BUTTON, named("Upload")).click();
        }

        public ProductPage openInNewTab() {
            return pageObject(ProductPage.class, page().waitForPopup(root().getByRole(LINK)::click));
        }
    }
}
