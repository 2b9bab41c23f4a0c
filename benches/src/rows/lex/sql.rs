//! A lexer for SQL, whose keywords ignore case, and statements to run it on.

use crate::generated::Dice;

lexers! {
    skip [r"[ \t\r\n]+", r"--[^\n]*"]
    caseless [
        Select "select", From "from", Where "where", Insert "insert", Into "into", Values "values", Update "update",
        Set "set", Delete "delete", Create "create", Table "table", Index "index", Join "join", Left "left",
        Inner "inner", On "on", Group "group", Order "order", By "by", Having "having", Limit "limit", And "and",
        Or "or", Not "not", Null "null", Is "is", In "in", Like "like", As "as", Desc "desc", Distinct "distinct",
        Between "between", Primary "primary", Key "key", References "references", Transaction "transaction"
    ]
    tokens [
        Open "(", Close ")", Comma ",", Semicolon ";", Dot ".", Star "*", Plus "+", Minus "-", Equal "=",
        NotEqual "<>", Less "<", LessEqual "<=", Greater ">", GreaterEqual ">=", Concat "||"
    ]
    patterns [
        Name r"[A-Za-z_][A-Za-z0-9_]*",
        Quoted r#""[^"]*""#,
        Number r"[0-9]+(\.[0-9]+)?",
        Text r"'([^']|'')*'",
        Parameter r"\$[0-9]+"
    ]
}

/// Statements in which `@` is a name, `#` a number and `%` some text.
const SHAPES: &str = "\
    SELECT @, @.@, count(*) AS @ FROM @ LEFT JOIN @ ON @.@ = @.@ WHERE @ >= # AND @ LIKE '%' GROUP BY @;\n|\
    select distinct @ from @\n  where @ is not null and @ in (#, #, #)\n  order by @ desc limit #;\n|\
    INSERT INTO @ (@, @, \"@\") VALUES (#, '%', #.#), ($#, '%', NULL);\n|\
    -- %\nUpdate @ Set @ = @ + #, @ = '%' Where @ <> $# Or @ Between # And #;\n|\
    CREATE TABLE @ (\n    @ integer PRIMARY KEY,\n    @ varchar(#) NOT NULL,\n    @ integer REFERENCES @\n);\n";
const NAMES: &str =
    "id u orders customer_id created_at total status items name inventory price selected order_lines email t2";
const TEXTS: &str = "paid|it''s on its way|Zürich|keep only the recent rows|2026-01-15|x";

/// About a megabyte of statements, the same every time.
pub fn statements() -> String {
    let (mut dice, mut text): (Dice, String) = (Dice(1), String::new());
    while text.len() < 1 << 20 {
        for c in dice.pick(SHAPES, '|').chars() {
            match c {
                '@' => text += dice.pick(NAMES, ' '),
                '%' => text += dice.pick(TEXTS, '|'),
                '#' => text += &(dice.below(100_000) >> dice.below(16)).to_string(),
                _ => text.push(c),
            }
        }
    }
    text
}
