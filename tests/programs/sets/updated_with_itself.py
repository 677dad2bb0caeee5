for name in ["update", "intersection_update", "difference_update", "symmetric_difference_update"]:
    numbers = {1, 2}
    getattr(numbers, name)(numbers)
    print(numbers)
