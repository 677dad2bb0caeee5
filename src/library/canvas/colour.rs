//! The colours that Tk knows.

/// A row has a name, its colour, and then perhaps those of the name with 1 to 4 after it.
const NAMED: &str = include_str!("colours.txt");
/// Longer than any name, even with spaces between its words.
const LONGEST_NAME: usize = 32;

/// Reads a name such as `light blue`, `red3` or `gray40`, or `#` and 3, 6, 9 or 12 hex digits.
pub fn parse(text: &str) -> Option<[u8; 3]> {
    if text.len() > LONGEST_NAME {
        return None;
    } else if let Some(digits) = text.strip_prefix('#') {
        return hexadecimal(digits);
    }
    let name = text.replace(' ', "").to_ascii_lowercase();
    let (name, shade) = name.split_at(name.trim_end_matches(|it: char| it.is_ascii_digit()).len());
    let shade = if shade.is_empty() { None } else { Some(shade.parse::<u8>().ok()?) };
    let column = match (name, shade) {
        ("gray" | "grey", Some(percent @ ..=100)) => {
            return Some([(f64::from(percent) * 2.55).round() as u8; 3]);
        }
        (_, Some(0)) => return None,
        _ => shade.unwrap_or(0),
    };
    let row = NAMED.lines().find_map(|row| row.strip_prefix(name)?.strip_prefix(' '))?;
    hexadecimal(row.split(' ').nth(column.into())?)
}

fn hexadecimal(digits: &str) -> Option<[u8; 3]> {
    let values = digits.chars().map(|digit| digit.to_digit(16).map(|value| value as u8));
    let values = values.collect::<Option<Vec<_>>>()?;
    let each = matches!(values.len(), 3 | 6 | 9 | 12).then_some(values.len() / 3)?;
    Some([0, each, 2 * each].map(|start| 16 * values[start] + values[start + 1 % each]))
}

#[test]
fn names_shades_and_digits_are_read() {
    let known = ["Light Blue", "red3", "grey50", "#abc", "#112233445566"];
    let colours = [[173, 216, 230], [205, 0, 0], [127; 3], [170, 187, 204], [0x11, 0x33, 0x55]];
    assert_eq!(known.map(parse), colours.map(Some));
    assert_eq!(["", "red0", "red5", "gray101", "#12", "#12345é", "re"].map(parse), [None; 7]);
}
