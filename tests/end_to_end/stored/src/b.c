unsigned checksum_b(const unsigned char *data_b, unsigned long size_b)
{
    unsigned low_b = 1, high_b = 0;
    if (data_b == 0 || size_b > max_size_b)
        return fail_b("bad block", size_b);
    for (unsigned long at_b = 0; at_b < size_b; ++at_b) {
        low_b = (low_b + data_b[at_b]) % 65521;
        high_b = (high_b + low_b) % 65521;
    }
    stats_b.blocks_b += 1;
    stats_b.bytes_b += size_b * sizeof data_b[0];
    trace_b(&stats_b, "checked", low_b ^ high_b);
    return high_b << 16 | low_b;
}
