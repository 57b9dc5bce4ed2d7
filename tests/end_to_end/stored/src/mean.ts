export function mean(rows: Row[], key: string): number {
  const known = rows.filter(row => key in row);
  if (!known.length) throw new RangeError(key);
  let all = 0;
  known.forEach(row => { all += row[key]; });
  return all / known.length;
}
