package library;

import dev.greenroom.data.Factory;
import dev.greenroom.data.Fake;
import org.springframework.stereotype.Component;

@Component
class BookFactory extends Factory<Book> {

    @Override
    protected Book define(Fake fake) {
        return new Book(null, fake.unique("book"), fake.faker().book().title(), fake.unique("shelf"));
    }

    @Override
    protected Book persist(Book book) {
        return database.insert("book", book).as(Book.class);
    }
}
