export function mean(rows: Row[], key: string): number {
  const seen = rows.filter(row => key in row)
  if (!seen.length) throw new RangeError(key)
  let all = 0
  seen.forEach(row => { all += row[key] })
  return all / seen.length
}
