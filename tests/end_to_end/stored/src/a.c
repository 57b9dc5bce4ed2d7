unsigned checksum_a(const unsigned char *data_a, unsigned long size_a)
{
    unsigned low_a = 1, high_a = 0;
    if (data_a == 0 || size_a > max_size_a)
        return fail_a("bad block", size_a);
    for (unsigned long at_a = 0; at_a < size_a; ++at_a) {
        low_a = (low_a + data_a[at_a]) % 65521;
        high_a = (high_a + low_a) % 65521;
    }
    stats_a.blocks_a += 1;
    stats_a.bytes_a += size_a * sizeof data_a[0];
    trace_a(&stats_a, "checked", low_a ^ high_a);
    return high_a << 16 | low_a;
}
