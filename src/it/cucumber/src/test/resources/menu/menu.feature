Feature: Menu

  Scenario Outline: A dish is listed
    Given the dish "Soup" costs <price>
    Then the page says "Soup <price>"

    Examples:
      | price |
      | 4     |
      | 5     |

  @known-bug
  Scenario: The price is wrong
    Given the dish "Soup" costs 4
    Then the page says "Soup 3"
    And the page says "nothing more"

  Scenario: A soft assertion fails
    Given the dish "Soup" costs 4
    Then the page should say "Stew 4"
    And the page says "Soup 4"
