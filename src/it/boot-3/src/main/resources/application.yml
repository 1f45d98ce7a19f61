spring.jackson.property-naming-strategy: SNAKE_CASE
