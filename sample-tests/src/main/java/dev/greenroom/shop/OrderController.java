package dev.greenroom.shop;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.joining;

import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import jakarta.validation.constraints.NotNull;
import jakarta.validation.constraints.Pattern;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.springframework.http.HttpHeaders;
import org.springframework.http.MediaType;
import org.springframework.http.ResponseEntity;
import org.springframework.security.core.annotation.AuthenticationPrincipal;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.validation.BindingResult;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PathVariable;
import org.springframework.web.bind.annotation.PostMapping;

@Controller
class OrderController {

    public record Checkout(
            @NotBlank(message = "Enter your address") String address,

            @NotNull @Pattern(regexp = "[A-Za-z0-9][A-Za-z0-9 -]{2,9}", message = "Enter a valid postcode")
            String postcode,

            @NotNull String code) {}

    private final Orders orders;
    private final Carts carts;

    OrderController(Orders orders, Carts carts) {
        this.orders = orders;
        this.carts = carts;
    }

    @GetMapping("/checkout")
    String form(@AuthenticationPrincipal Accounts.Shopper shopper, Model model) {
        model.addAttribute("form", new Checkout("", "", ""));
        return show(carts.of(shopper.id()), model);
    }

    @PostMapping("/checkout")
    String place(
            @AuthenticationPrincipal Accounts.Shopper shopper,
            @Valid @ModelAttribute("form") Checkout form,
            BindingResult errors,
            Model model) {
        List<Line> lines = carts.of(shopper.id());
        Optional<Integer> percentOff = orders.percentOff(requireNonNullElse(form.code(), ""));
        if (percentOff.isEmpty()) {
            errors.rejectValue("code", "unknown", "That code is unknown or has expired");
        }
        if (!errors.hasErrors() && !lines.isEmpty()) {
            try {
                return "redirect:/orders/"
                        + orders.place(shopper.id(), lines, form.address(), form.postcode(), percentOff.orElseThrow());
            } catch (Orders.Refused e) {
                model.addAttribute("problem", e.getMessage());
            }
        }
        return show(lines, model);
    }

    private static String show(List<Line> lines, Model model) {
        model.addAllAttributes(Map.of("lines", lines, "total", Line.total(lines)));
        return lines.isEmpty() ? "redirect:/cart" : "checkout";
    }

    @GetMapping("/orders/{id}")
    String order(@AuthenticationPrincipal Accounts.Shopper shopper, @PathVariable long id, Model model) {
        Orders.Order order = orders.get(shopper.id(), id);
        model.addAllAttributes(Map.of("order", order, "lines", orders.lines(order), "total", order.total()));
        return "order";
    }

    @GetMapping("/orders/{id}/receipt")
    ResponseEntity<String> receipt(@AuthenticationPrincipal Accounts.Shopper shopper, @PathVariable long id) {
        Orders.Order order = orders.get(shopper.id(), id);
        String lines = orders.lines(order).stream()
                .map(line -> line.quantity() + " × " + line.name() + "\n")
                .collect(joining());
        return ResponseEntity.ok()
                .contentType(new MediaType(MediaType.TEXT_PLAIN, UTF_8))
                .header(HttpHeaders.CONTENT_DISPOSITION, "attachment; filename=receipt-" + id + ".txt")
                .body("Order " + id + "\n" + lines + "Total: £" + order.total() + "\n");
    }
}
