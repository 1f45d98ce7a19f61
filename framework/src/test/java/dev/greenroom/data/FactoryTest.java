package dev.greenroom.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.greenroom.GreenroomTest;
import dev.greenroom.support.Cases;
import dev.greenroom.support.DatabaseTest;
import java.util.Currency;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.RepeatedTest;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.stereotype.Component;
import org.springframework.util.Assert;

class FactoryTest extends DatabaseTest {

    record Author(Long id, String name, int books) {
        Author {
            Assert.isTrue(books >= 0, "books must not be negative");
        }

        String initial() {
            return name.substring(0, 1);
        }
    }

    public static class Book {
        private long authorId;
        private boolean signed;

        public long getAuthorId() {
            return authorId;
        }

        public void setAuthorId(long authorId) {
            this.authorId = authorId;
        }

        public boolean isSigned() {
            return signed;
        }

        public void setSigned(boolean signed) {
            this.signed = signed;
        }

        public String getIsbn() {
            return "fixed";
        }
    }

    @Component
    static class AuthorFactory extends Factory<Author> {
        static final Trait<Author> PROLIFIC = author -> author.with(Author::books, 99);

        @Override
        protected Author define(Fake fake) {
            return new Author(null, "Anon", 1);
        }

        @Override
        protected Author persist(Author author) {
            return database.insert("author", author).as(Author.class);
        }
    }

    @Component
    static class BookFactory extends Factory<Book> {
        private final AuthorFactory authors;

        BookFactory(AuthorFactory authors) {
            this.authors = authors;
        }

        @Override
        protected Book define(Fake fake) {
            return new Book();
        }

        @Override
        protected Recipe<Book> associations(Recipe<Book> book) {
            return book.withSeeded(Book::getAuthorId, authors, Author::id);
        }

        @Override
        protected Book persist(Book book) {
            database.insert("book", Map.of("author_id", book.getAuthorId()));
            return book;
        }
    }

    @Autowired
    AuthorFactory authors;

    @Autowired
    BookFactory books;

    @BeforeEach
    void createTables() {
        sql.execute(
                "CREATE TABLE author (id bigserial PRIMARY KEY, name text, books int); CREATE TABLE book (id serial PRIMARY KEY, author_id bigint REFERENCES author)");
    }

    @Test
    void aRecipeIsSharedAndVariedWithoutChanging() {
        Recipe<Author> ada = authors.with(Author::name, "Ada");

        assertThat(ada.with(AuthorFactory.PROLIFIC).with(Author::id, 5).build()).isEqualTo(new Author(5L, "Ada", 99));
        assertThat(ada.with(Author::name, null).build()).isEqualTo(new Author(null, null, 1));
        assertThat(ada.build()).isEqualTo(new Author(null, "Ada", 1));
        assertThat(authors.build()).isEqualTo(new Author(null, "Anon", 1));
        assertThat(rows("author")).isEmpty();
    }

    @RepeatedTest(2)
    void sequencesCountFromOneInEachTest() {
        assertThat(authors.withSequence(Author::name, n -> "No. " + n).seed(2))
                .containsExactly(new Author(1L, "No. 1", 1), new Author(2L, "No. 2", 1));
    }

    @Test
    void associationsAreSeededOnlyOnDemand() {
        asATest(() -> {
            assertThat(books.with(Book::isSigned, true).build(2)).hasSize(2).allMatch(Book::isSigned);
            assertThat(rows("author")).isEmpty();

            long author = books.seed().getAuthorId();
            books.with(Book::getAuthorId, author).seed();
            assertThat(List.of(rows("author"), rows("book")))
                    .containsExactly(List.of("(1,Anon,1)"), List.of("(1,1)", "(2,1)"));
        });

        assertThat(rows("author")).isEmpty();
    }

    @Test
    void misuseNamesTheFactoryAndTheField() {
        assertThatThrownBy(() -> authors.with(Author::books, "many").build())
                .hasMessage("AuthorFactory cannot set Author.books\n  Cause: it takes int, but the value is String");
        assertThatThrownBy(() -> authors.with(Author::books, null).build())
                .hasMessageEndingWith("but the value is null");
        assertThatThrownBy(() -> authors.with(Author::books, -1).build())
                .hasMessageContainingAll("AuthorFactory", "[books]", "must not be negative");
        assertThatThrownBy(() -> authors.with(Author::initial, "A").build())
                .hasMessageContainingAll("AuthorFactory cannot set Author.initial", "[id, name, books]");
        assertThatThrownBy(() -> books.with(Book::getIsbn, "1").build())
                .hasMessage(
                        "BookFactory cannot set Book.getIsbn\n  Cause: it reads none of the properties [authorId, signed]");
        assertThatThrownBy(() -> authors.with(author -> author.name().strip(), "A"))
                .hasMessageStartingWith("AuthorFactory cannot tell which property a lambda reads");
        assertThatThrownBy(() -> new AuthorFactory().build()).hasMessageStartingWith("AuthorFactory is not a bean");
    }

    @GreenroomTest(properties = "greenroom.database.embedded=true")
    static class SeededTestCase {
        @Seeded
        Author field;

        @Test
        void getsTwo(@Seeded Author parameter) {
            assertThat(List.of(field.id(), parameter.id())).doesNotHaveDuplicates();
        }

        @Test
        void hasNoFactory(@Seeded Currency currency) {
            assertThat(currency).isNull();
        }
    }

    @Test
    void injectsSeededValues() {
        Cases cases = Cases.run(SeededTestCase.class);

        assertThat(cases.failures())
                .singleElement()
                .extracting(Throwable::getMessage)
                .asString()
                .contains("@Seeded Currency needs exactly one factory", "extends Factory<Currency>");
        assertThat(rows("author")).isEmpty();
    }
}
