package dev.greenroom.shop.data;

import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import dev.greenroom.data.Trait;
import dev.greenroom.seed.Row;
import java.util.UUID;
import org.springframework.security.crypto.bcrypt.BCryptPasswordEncoder;
import org.springframework.security.crypto.password.PasswordEncoder;
import org.springframework.stereotype.Component;

/** Seeds straight into the database, since the shop has no other way to make an administrator. */
@Component
public class AccountFactory extends Factory<Account> {

    public static final Trait<Account> ADMIN = account -> account.with(Account::role, Account.Role.ADMIN);

    private record AccountRow(String name, String email, Account.Role role, String passwordHash) {}

    private final PasswordEncoder quickHash = new BCryptPasswordEncoder(4);

    @Override
    protected Account define(Fake fake) {
        // Not from the seed, which a failure prints: on a shared site this is a real way in.
        return new Account(
                null,
                fake.faker().name().fullName(),
                fake.email(),
                UUID.randomUUID().toString(),
                Account.Role.CUSTOMER);
    }

    @Override
    protected Account persist(Account account) {
        Row row = database.insert(
                "account",
                new AccountRow(account.name(), account.email(), account.role(), quickHash.encode(account.password())));
        return new Account(
                row.get("id", Long.class), account.name(), account.email(), account.password(), account.role());
    }
}
