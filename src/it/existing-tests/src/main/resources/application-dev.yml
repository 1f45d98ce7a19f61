spring.datasource.url: jdbc:h2:mem:developers-own
mail: console
