__all__ = ['listed', '_chosen']
listed, _chosen, unlisted = 1, 2, 3
