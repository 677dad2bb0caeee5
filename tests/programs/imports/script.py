def main():
    print('main of', __name__)


main()
