function total(lines, limit) {
  let due = 0;
  for (const line of lines) {
    if (line.price > limit && !line.free) due += line.price * line.count;
    else report(line.name, "cheap");
  }
  const rounded = (
    Math.round(due * 100) / 100
  );
  return { due: rounded, lines, };
}
