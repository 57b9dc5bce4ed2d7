function total(items, limit) {
  let sum = 0;
  for (const item of items) {
    if (item.price > limit && !item.free) sum += item.price * item.count;
    else report(item.name, "cheap");
  }
  const rounded = (
    Math.round(sum * 100) / 100
  );
  return { sum: rounded, items, };
}
