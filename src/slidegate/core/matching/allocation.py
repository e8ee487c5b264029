"""Pro-rata shares."""


def pro_rata(quantity: int, sizes: list[int], total: int) -> list[int]:
    """Shares of `quantity` for `sizes`, which come largest first and then in time order.

    `total` is the size of all the orders. Only the first `quantity` of them can get a share, so `sizes` may end there.
    """
    if quantity >= total:
        return sizes
    shares = []
    left = quantity
    for size in sizes:
        share = min((2 * quantity * size + total) // (2 * total), left)
        shares.append(share)
        left -= share
    # Rounding loses under half a contract for each order, so one pass places what is left.
    for index, size in enumerate(sizes):
        if left and shares[index] < size:
            shares[index] += 1
            left -= 1
    return shares
